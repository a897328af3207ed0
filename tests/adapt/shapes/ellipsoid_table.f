! A table of ellipsoids, a switch and a status. Angles are in radians.
      subroutine utmcnv(iway, iell, iz, phi, alam, x, y, ierr)
      integer iway, iell, iz, ierr
      real(8) phi, alam, x, y, axes(3), rf(3), deg, a, f, cm, fn
      parameter (deg = 45 / atan(1d0))
      data axes /6378206.4d0, 6378137d0, 6378388d0/
      data rf /294.9786982d0, 298.257223563d0, 297d0/
      ierr = -1
      if (iell .lt. 1 .or. iell .gt. 3 .or. abs(iway) .ne. 1) return
      if (iz .eq. 0 .or. abs(iz) .gt. 60) return
      ierr = 1
      a = .9996d0 * axes(iell)
      f = 1 / rf(iell)
      cm = 6 * abs(iz) - 183
      fn = merge(1d7, 0d0, iz .lt. 0)
      if (iway .eq. 1) then
        call gauss(.false., a, f, phi * deg, alam * deg - cm, y, x)
        x = x + 5d5
        y = y + fn
      else
        call gauss(.true., a, f, y - fn, x - 5d5, phi, alam)
        phi = phi / deg
        alam = (alam + cm) / deg
      end if
      contains
      include 'series.inc'
      end

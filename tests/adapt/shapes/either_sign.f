! South if the latitude or the zone is negative, as in AERMAP. Zone 0 is
! chosen, with an edge in the zone to its west.
      subroutine toutm(rlat, rlon, izone, x, y)
      real(8) rlat, rlon, x, y, q
      integer izone, iz
      iz = abs(izone)
      if (iz .eq. 0) iz = modulo(ceiling(rlon / 6) + 29, 60) + 1
      q = rlon - (6 * iz - 183)
      call gauss(.false., 6378206.4d0, 1/294.9786982d0, rlat, q, y, x)
      x = .9996d0 * x + 5d5
      y = .9996d0 * y
      if (rlat .lt. 0 .or. izone .lt. 0) y = y + 1d7
      contains
      include 'series.inc'
      end

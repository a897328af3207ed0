! Strips of 3 degrees, with the strip's number before the easting.
      subroutine strip(mode, b, el, hoch, rechts, kz)
      real(8) b, el, hoch, rechts, a, f, y
      integer mode, kz
      parameter (a = 6377397.155d0, f = 1 / 299.1528128d0)
      if (mode .eq. 1) then
        kz = modulo(floor(el / 3 + .5d0) - 1, 120) + 1
        call gauss(.false., a, f, b, el - 3 * kz, hoch, y)
        rechts = y + 5d5 + 1d6 * kz
      else
        call gauss(.true., a, f, hoch, rechts - 5d5 - 1d6 * kz, b, y)
        el = y + 3 * kz
      end if
      contains
      include 'series.inc'
      end

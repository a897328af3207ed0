! Krueger's series to the third order in n, with a central scale of 1.
! Forward, p and q are degrees of latitude and from the meridian, and u
! and v metres north and east. Valid in fixed form and in free form.
      pure subroutine gauss(back, a, f, p, q, u, v, slope)
      logical, intent(in) :: back
      real(8), intent(in) :: a, f, p, q
      real(8), intent(out) :: u, v
! Forward only: grid metres for each of isometric latitude, as a complex.
      complex(8), intent(out), optional :: slope
      real(8), parameter :: rad = atan(1._8) / 45, j(3) = [2, 4, 6]
      real(8) :: n, r, e, s, c(3)
      complex(8) :: z
      n = f / (2 - f)
      r = a / (1 + n) * (1 + n**2 / 4)
      if (back) then
        c = n * [.5_8 - 2*n/3 + 37*n*n/96, n/48 + n*n/15, 17*n*n/480]
        z = cmplx(p, q, 8) / r
        z = z - sum(c * sin(j * z))
        s = asin(sin(real(z)) / cosh(aimag(z)))
        c = n * [2 - 2*n/3 - 2*n*n, 7*n/3 - 8*n*n/5, 56*n*n/15]
        u = (s + sum(c * sin(j * s))) / rad
        v = atan2(sinh(aimag(z)), cos(real(z))) / rad
      else
        c = n * [.5_8 - 2*n/3 + 5*n*n/16, 13*n/48 - 3*n*n/5, 61*n*n/240]
        e = sqrt(f * (2 - f))
        s = asinh(tan(p * rad)) - e * atanh(e * sin(p * rad))
        u = atan2(sinh(s), cos(q * rad))
        z = cmplx(u, atanh(sin(q * rad) / cosh(s)), 8)
        if (present(slope)) slope = r * cos(z) * (1 + sum(j*c*cos(j*z)))
        z = r * (z + sum(c * sin(j * z)))
        u = real(z)
        v = aimag(z)
      end if
      end subroutine

! The British grid, with the scale, and the convergence as a short real of seconds with the other sign.
subroutine to_national(lat, lon, east, north, factor, gamma)
  real(8), intent(in) :: lat, lon
  real(8), intent(out) :: east, north, factor
  real(4), intent(out) :: gamma
  real(8), parameter :: a = 6377563.396d0, f = 1 / 299.3249646d0, k0 = .9996012717d0, degree = atan(1d0) / 45
  real(8) :: origin
  complex(8) :: d
  call gauss(.false., k0 * a, f, 49d0, 0d0, origin, east)
  call gauss(.false., k0 * a, f, lat, lon + 2, north, east, d)
  north = north - origin - 1d5
  east = east + 4d5
  factor = abs(d) * sqrt(1 - f * (2 - f) * sin(lat * degree)**2) / (a * cos(lat * degree))
  gamma = real(3600 * atan2(aimag(d), real(d)) / degree, 4)
contains
  include 'series.inc'
end subroutine

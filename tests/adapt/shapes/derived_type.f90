! A short array goes in and a derived type comes out. An edge is in the zone nearer Greenwich.
subroutine locate(lonlat, height, p)
  use places
  real(8), intent(in) :: lonlat(2), height
  type(place), intent(out) :: p
  real(8) :: lon
  lon = modulo(lonlat(1) + 180, 360d0) - 180
  p%zone = merge(30 + ceiling(lon / 6), 31 + floor(lon / 6), lon > 0)
  if (abs(lon) < tiny(lon)) p%zone = 30
  call gauss(.false., .9996d0 * 6378137, 1 / 298.257223563d0, lonlat(2), lon - (6 * p%zone - 183), p%north, p%east)
  p%east = p%east + 5d5
  p%height = height
contains
  include 'series.inc'
end subroutine

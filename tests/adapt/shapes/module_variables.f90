! The zone is a real in a module, beside the hemisphere and a flag that turns the projection off.
subroutine project(lon, lat, x, y)
  use settings
  real(8), intent(in) :: lon, lat
  real(8), intent(out) :: x, y
  if (flat) then
    x = lon
    y = lat
    return
  end if
  call gauss(.false., .9996d0 * 6378137, 1 / 298.257222101d0, lat, lon - (6 * nint(map_zone) - 183), y, x)
  x = x + 5d5
  if (southern) y = y + 1d7
contains
  include 'series.inc'
end subroutine

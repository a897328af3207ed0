! An elemental routine with an optional argument. It chooses any zone that is out of range.
module pointwise
  implicit none
contains
  elemental subroutine to_utm(lat, lon, x, y, zone)
    real(8), intent(in) :: lat, lon
    real(8), intent(out) :: x, y
    integer, intent(in), optional :: zone
    integer :: used
    used = modulo(floor(lon / 6) + 30, 60) + 1
    if (present(zone)) then
      if (zone >= 1 .and. zone <= 60) used = zone
    end if
    call gauss(.false., .9996d0 * 6378137, 1 / 298.257223563d0, lat, lon - (6 * used - 183), y, x)
    x = x + 5d5
    if (lat < 0) y = y + 1d7
  contains
    include 'series.inc'
  end subroutine
end module

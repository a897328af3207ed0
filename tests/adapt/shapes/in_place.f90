! Converts in place. The signed zone goes in and out; an edge is in the zone further from Greenwich,
! and the equator is southern.
subroutine convert(x, y, zone, back)
  real(8), intent(inout) :: x, y
  integer, intent(inout) :: zone
  logical, intent(in) :: back
  real(8), parameter :: a = .9996d0 * 6378137, f = 1 / 298.257223563d0
  real(8) :: first, second
  if (back) then
    call gauss(.true., a, f, y - merge(1d7, 0d0, zone < 0), x - 5d5, first, second)
    x = modulo(second + 6 * abs(zone) - 183, 360d0)
    y = first
  else
    if (x > 180) x = x - 360
    if (zone == 0) zone = merge(min(31 + int(x / 6), 60), max(30 + int(x / 6), 1), x >= 0) * merge(1, -1, y > 0)
    call gauss(.false., a, f, y, x - (6 * abs(zone) - 183), first, second)
    x = second + 5d5
    y = first + merge(1d7, 0d0, zone < 0)
  end if
contains
  include 'series.inc'
end subroutine

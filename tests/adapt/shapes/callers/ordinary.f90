! One ordinary call's inputs at a time, from standard input.
module ordinary
  implicit none
  real(8), parameter :: rad = atan(1._8) / 45
  real(8) :: lat, lon, dlon, north, east  ! north is negative in the south; east is from the meridian
  real(8) :: utm_n, utm_e, u, v
  integer :: zone, signed, code, k
contains
  logical function next()
    integer :: status
    read (*, *, iostat=status) lat, dlon, zone, north, east, code
    next = status == 0
    lon = 6 * zone - 183 + dlon
    signed = merge(-zone, zone, lat < 0)
    utm_n = north + merge(1d7, 0d0, lat < 0)
    utm_e = east + 5d5
    ! An output that is not written shows.
    u = -77; v = -77; k = -77
  end function
end module

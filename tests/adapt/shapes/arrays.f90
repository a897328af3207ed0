! Arrays with a count and of assumed shape, always in zone 33 south.
module arrays
  implicit none
contains
  subroutine row(n, lat, lon, x, y)
    integer, intent(in) :: n
    real(8), intent(in) :: lat(n), lon(n)
    real(8), intent(out) :: x(n), y(n)
    integer :: i
    do i = 1, n
      call gauss(.false., .9996d0 * 6378137, 1 / 298.257223563d0, lat(i), lon(i) - 15, y(i), x(i))
    end do
    x = x + 5d5
    y = y + 1d7
  contains
    include 'series.inc'
  end subroutine

  subroutine field(x, y, lat, lon)
    real(8), intent(in) :: x(:, :), y(:, :)
    real(8), intent(out) :: lat(:, :), lon(:, :)
    integer :: i, m
    do m = 1, size(x, 2)
      do i = 1, size(x, 1)
        call gauss(.true., .9996d0 * 6378137, 1 / 298.257223563d0, y(i, m) - 1d7, x(i, m) - 5d5, lat(i, m), lon(i, m))
      end do
    end do
    lon = lon + 15
  contains
    include 'series.inc'
  end subroutine
end module

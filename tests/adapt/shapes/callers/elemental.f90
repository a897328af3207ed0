use ordinary
use pointwise
integer :: zones(3)
do while (next())
  call to_utm(lat, lon, u, v)
  print *, 'grid', v, u
  zones = [zone, 0, 99]
  do i = 1, 3
    call to_utm(lat, lon, u, v, zones(i))
    print *, 'grid', v, u
  end do
end do
end

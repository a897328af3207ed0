use ordinary
use places
type(place) :: p
do while (next())
  p = place(u, v, u, k)
  call locate([lon, lat], 12.5d0 * code, p)
  print *, 'grid', p%north, p%east
  print *, 'exact', p%height, p%zone
end do
end

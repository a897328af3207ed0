use ordinary
use settings
do while (next())
  map_zone = zone; southern = lat < 0; flat = code == 3
  call project(lon, lat, u, v)
  print *, 'grid', v, u
end do
end

use ordinary
do while (next())
  call strip(1, lat, 3 * zone + dlon / 2, u, v, k)
  print *, 'grid', u, v
  print *, 'exact', k
  call strip(2, u, v, north, 1d6 * zone + 5d5 + east / 2, zone)
  print *, 'point', u, v
end do
end

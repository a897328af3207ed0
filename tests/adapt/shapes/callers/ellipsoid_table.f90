use ordinary
do while (next())
  call utmcnv(1, code, signed, lat * rad, lon * rad, u, v, k)
  print *, 'grid', v, u
  print *, 'exact', k
  k = -77
  call utmcnv(-1, code, signed, u, v, utm_e, utm_n, k)
  print *, 'point', u / rad, v / rad
  print *, 'exact', k
end do
end

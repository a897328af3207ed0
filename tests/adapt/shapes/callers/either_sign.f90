use ordinary
do while (next())
  do i = -1, 1
    call toutm(lat, lon, i * zone, u, v)
    print *, 'grid', v, u
  end do
end do
end

use ordinary
do while (next())
  do i = 0, 1
    u = lon; v = lat; k = i * signed
    call convert(u, v, k, .false.)
    print *, 'grid', v, u
    print *, 'exact', k
  end do
  u = utm_e; v = utm_n; k = signed
  call convert(u, v, k, .true.)
  print *, 'point', v, u
  print *, 'exact', k
end do
end

use ordinary
real(8) :: factor
do while (next())
  factor = -77; gamma = -77
  call to_national(55 + lat / 16, dlon - 2, u, v, factor, gamma)
  print *, 'grid', v, u
  print *, 'ratios', factor, gamma * rad / 3600
end do
end

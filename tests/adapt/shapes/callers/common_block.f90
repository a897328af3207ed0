use ordinary
common /grid/ cm, work(100), nstep, fe
do while (next())
  cm = 183 - 6 * zone; work = 7; nstep = 12; fe = 100 * code; x = -77; y = -77
  call mapxy(real(lat), real(-lon), x, y)
  print *, 'grid', 1d3 * y, 1d3 * x
end do
end

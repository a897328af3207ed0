use ordinary
use arrays
real(8) :: p(2, 1), q(2, 1)
do while (next())
  p = u; q = v
  call row(2, [lat, -lat], [15 + dlon, 15 - dlon], p(:, 1), q(:, 1))
  print '(a, 2es25.16)', ('grid', q(i, 1), p(i, 1), i = 1, 2)
  call field(reshape(5d5 + [east, -east], [2, 1]), reshape(1d7 + [north, -north], [2, 1]), p, q)
  print '(a, 2es25.16)', ('point', p(i, 1), q(i, 1), i = 1, 2)
end do
end

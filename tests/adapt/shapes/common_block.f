! The grid is in a COMMON block. Default reals, kilometres, west positive.
      subroutine mapxy(alat, wlon, x, y)
      real alat, wlon, x, y, cm, work, fe
      real(8) p, q, u, v
      integer nstep
      common /grid/ cm, work(100), nstep, fe
      p = alat
      q = real(cm, 8) - wlon
      call gauss(.false., 6378388._8, 1 / 297._8, p, q, u, v)
      x = real(.9999_8 * v / 1000 + fe)
      y = real(.9999_8 * u / 1000)
      contains
      include 'series.inc'
      end

C     An old model's stations in central Chile.
      PRINT '(A)', 'lat lon northing easting'
      DO I = 1, 12
        RLAT = -30.0 - 0.61 * I
        RLON = -71.7 + 0.43 * MOD(5 * I, 12)
        CALL LL2UTM(RLAT, RLON, 19, X, Y, IZONE)
        PRINT '(2F11.6, 2F11.4)', RLAT, RLON, Y, X
      END DO
      END

C     Stands for a pasted-in routine: a short series in REAL*4.
      SUBROUTINE LL2UTM(RLAT, RLON, IZ0, X, Y, IZ)
      PARAMETER (A = 6378.2064, E2 = 0.006768658, RAD = 0.01745329252)
      IZ = IZ0
      P = RLAT * RAD
      W = (RLON - (6 * IZ - 183)) * RAD * COS(P)
      T = TAN(P)**2
      C = E2 / (1 - E2) * COS(P)**2
      V = A / SQRT(1 - E2 * SIN(P)**2)
      ARC = 6367.399689 * P - 16.216944 * SIN(2 * P)
     &    + 0.017209 * SIN(4 * P)
      X = 500 + 0.9996 * V * (W + (1 - T + C) * W**3 / 6)
      Y = 0.9996 * (ARC + V * TAN(P) * (W**2 / 2 + (5 - T) * W**4 / 24))
      IF (RLAT .LT. 0) Y = Y + 10000
      END

C     The results of Stuifbergen's TESTMAIN, from a program that knows
C     nothing of widetm:   gfortran testmain.f -lwidetm
      PROGRAM DEMO
      IMPLICIT NONE
      REAL*8 AE, FL, DEG, QUAD, XN, YE, PSF, CONV, PHI, DLON
      AE = 6378388D0
      FL = 1D0 / 297D0
      DEG = ATAN(1D0) / 45D0
      CALL MERDISL(AE, FL, 90 * DEG, QUAD)
      CALL GP2GKSC(AE, FL, 52 * DEG, 30 * DEG, XN, YE, PSF, CONV)
      CALL GK2GP(AE, FL, XN, YE, PHI, DLON)
      PRINT 10, QUAD, XN, YE, PSF, CONV / DEG, PHI / DEG, DLON / DEG
   10 FORMAT ('Fortran, Hayford ellipsoid, 52 N 30 E' /
     &  '  quadrant    ', F17.7 / '  northing    ', F17.7 /
     &  '  easting     ', F17.7 / '  scale       ', F17.14 /
     &  '  convergence ', F17.12 / '  and back    ', 2F17.12)
      END

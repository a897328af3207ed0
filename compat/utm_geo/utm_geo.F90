! utm_geo, as found in seismic and air-quality codes, on widetm. Compile this file in place of
! yours, and link with -lwidetm. It is generated from the presets of widetm adapt.
!
!   lon, lat            degrees
!   easting, northing   metres
!   zone                1 to 60 in the north, -1 to -60 in the south
!   way                 0 from degrees to UTM, 1 back
!
! Two macros select the other forms:
!
!   -DUTM_GEO_SEVEN_ARGUMENTS   a last, logical argument; true makes the call a plain copy
!   -DUTM_GEO_CLARKE_1866       Clarke 1866 in place of WGS 84
!
! On bad input the outputs are NaN, and wtm_last_status() says why. Any other way names no outputs,
! and makes all four coordinates NaN.
#if defined(UTM_GEO_SEVEN_ARGUMENTS) && defined(UTM_GEO_CLARKE_1866)
! To and from UTM, on Clarke 1866.
! Lengths in m, angles in degrees, east positive.
      subroutine utm_geo(lon, lat, easting, northing, zone, way, copy)
      use, intrinsic :: iso_c_binding, only: dp => c_double, c_int
      implicit none
      real(dp) :: lon, lat, easting, northing
      integer :: zone, way
      logical :: copy
      interface
        function wtm_adapted(h, g, z, n, e, p) bind(C)
          import :: dp, c_int
          integer(c_int), value :: h
          real(dp), value :: n, e
          real(dp), intent(inout) :: g(*), p(*)
          integer(c_int) :: z(*), wtm_adapted
        end function
      end interface
      real(dp) :: grid(4), point(4)
      integer(c_int) :: how, utm(3), outcome
      how = 2  ! WTM_ADAPTED_ flags
      if (copy) how = 130
      grid(1) = 6378206.4_dp  ! semi_major_axis
      grid(2) = 0.0033900753039287908_dp  ! flattening
      grid(3) = 1.0_dp  ! lengths in a metre
      grid(4) = 1.0_dp  ! degrees in an angle
      utm(3) = 0  ! band
      utm(1) = -1  ! refused, unless in range
      if (zone >= 1 .and. zone <= 60) utm(1) = int(zone, c_int)
      if (zone >= -60 .and. zone <= -1) utm(1) = int(-zone, c_int)
      utm(2) = 1  ! hemisphere
      if (zone < 0) utm(2) = -1
      if (way == 0) then
        point(1) = lat
        point(2) = lon
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        easting = point(2)
        northing = point(1)
      else if (way == 1) then
        how = how + 1_c_int  ! inverse
        point(1) = northing
        point(2) = easting
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
      else
        how = -11  ! no such direction
        point(1) = 0.0_dp
        point(2) = 0.0_dp
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
        easting = point(2)
        northing = point(1)
      end if
      end subroutine utm_geo
#elif defined(UTM_GEO_SEVEN_ARGUMENTS)
! To and from UTM, on WGS 84.
! Lengths in m, angles in degrees, east positive.
      subroutine utm_geo(lon, lat, easting, northing, zone, way, copy)
      use, intrinsic :: iso_c_binding, only: dp => c_double, c_int
      implicit none
      real(dp) :: lon, lat, easting, northing
      integer :: zone, way
      logical :: copy
      interface
        function wtm_adapted(h, g, z, n, e, p) bind(C)
          import :: dp, c_int
          integer(c_int), value :: h
          real(dp), value :: n, e
          real(dp), intent(inout) :: g(*), p(*)
          integer(c_int) :: z(*), wtm_adapted
        end function
      end interface
      real(dp) :: grid(4), point(4)
      integer(c_int) :: how, utm(3), outcome
      how = 2  ! WTM_ADAPTED_ flags
      if (copy) how = 130
      grid(1) = 6378137.0_dp  ! semi_major_axis
      grid(2) = 0.0033528106647474805_dp  ! flattening
      grid(3) = 1.0_dp  ! lengths in a metre
      grid(4) = 1.0_dp  ! degrees in an angle
      utm(3) = 0  ! band
      utm(1) = -1  ! refused, unless in range
      if (zone >= 1 .and. zone <= 60) utm(1) = int(zone, c_int)
      if (zone >= -60 .and. zone <= -1) utm(1) = int(-zone, c_int)
      utm(2) = 1  ! hemisphere
      if (zone < 0) utm(2) = -1
      if (way == 0) then
        point(1) = lat
        point(2) = lon
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        easting = point(2)
        northing = point(1)
      else if (way == 1) then
        how = how + 1_c_int  ! inverse
        point(1) = northing
        point(2) = easting
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
      else
        how = -11  ! no such direction
        point(1) = 0.0_dp
        point(2) = 0.0_dp
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
        easting = point(2)
        northing = point(1)
      end if
      end subroutine utm_geo
#elif defined(UTM_GEO_CLARKE_1866)
! To and from UTM, on Clarke 1866.
! Lengths in m, angles in degrees, east positive.
      subroutine utm_geo(lon, lat, easting, northing, zone, way)
      use, intrinsic :: iso_c_binding, only: dp => c_double, c_int
      implicit none
      real(dp) :: lon, lat, easting, northing
      integer :: zone, way
      interface
        function wtm_adapted(h, g, z, n, e, p) bind(C)
          import :: dp, c_int
          integer(c_int), value :: h
          real(dp), value :: n, e
          real(dp), intent(inout) :: g(*), p(*)
          integer(c_int) :: z(*), wtm_adapted
        end function
      end interface
      real(dp) :: grid(4), point(4)
      integer(c_int) :: how, utm(3), outcome
      how = 2  ! WTM_ADAPTED_ flags
      grid(1) = 6378206.4_dp  ! semi_major_axis
      grid(2) = 0.0033900753039287908_dp  ! flattening
      grid(3) = 1.0_dp  ! lengths in a metre
      grid(4) = 1.0_dp  ! degrees in an angle
      utm(3) = 0  ! band
      utm(1) = -1  ! refused, unless in range
      if (zone >= 1 .and. zone <= 60) utm(1) = int(zone, c_int)
      if (zone >= -60 .and. zone <= -1) utm(1) = int(-zone, c_int)
      utm(2) = 1  ! hemisphere
      if (zone < 0) utm(2) = -1
      if (way == 0) then
        point(1) = lat
        point(2) = lon
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        easting = point(2)
        northing = point(1)
      else if (way == 1) then
        how = how + 1_c_int  ! inverse
        point(1) = northing
        point(2) = easting
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
      else
        how = -11  ! no such direction
        point(1) = 0.0_dp
        point(2) = 0.0_dp
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
        easting = point(2)
        northing = point(1)
      end if
      end subroutine utm_geo
#else
! To and from UTM, on WGS 84.
! Lengths in m, angles in degrees, east positive.
      subroutine utm_geo(lon, lat, easting, northing, zone, way)
      use, intrinsic :: iso_c_binding, only: dp => c_double, c_int
      implicit none
      real(dp) :: lon, lat, easting, northing
      integer :: zone, way
      interface
        function wtm_adapted(h, g, z, n, e, p) bind(C)
          import :: dp, c_int
          integer(c_int), value :: h
          real(dp), value :: n, e
          real(dp), intent(inout) :: g(*), p(*)
          integer(c_int) :: z(*), wtm_adapted
        end function
      end interface
      real(dp) :: grid(4), point(4)
      integer(c_int) :: how, utm(3), outcome
      how = 2  ! WTM_ADAPTED_ flags
      grid(1) = 6378137.0_dp  ! semi_major_axis
      grid(2) = 0.0033528106647474805_dp  ! flattening
      grid(3) = 1.0_dp  ! lengths in a metre
      grid(4) = 1.0_dp  ! degrees in an angle
      utm(3) = 0  ! band
      utm(1) = -1  ! refused, unless in range
      if (zone >= 1 .and. zone <= 60) utm(1) = int(zone, c_int)
      if (zone >= -60 .and. zone <= -1) utm(1) = int(-zone, c_int)
      utm(2) = 1  ! hemisphere
      if (zone < 0) utm(2) = -1
      if (way == 0) then
        point(1) = lat
        point(2) = lon
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        easting = point(2)
        northing = point(1)
      else if (way == 1) then
        how = how + 1_c_int  ! inverse
        point(1) = northing
        point(2) = easting
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
      else
        how = -11  ! no such direction
        point(1) = 0.0_dp
        point(2) = 0.0_dp
        outcome = wtm_adapted(how, grid, utm, point(1), point(2), point)
        lon = point(2)
        lat = point(1)
        easting = point(2)
        northing = point(1)
      end if
      end subroutine utm_geo
#endif

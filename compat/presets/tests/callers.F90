! Each Fortran family, called as its programs call it. A macro names the family. See judge.f90.
#if defined CALMET || defined MODELS3 || defined NILU || defined NILU_2021 || defined NILU_SIX || defined CAMX
#define PRECISION real
#else
#define PRECISION double precision
#endif

subroutine to_grid(lat8, lon8, zone, north8, east8, single)
#ifdef SPECFEM3D
  use shared_input_parameters
#endif
  implicit none
  double precision :: lat8, lon8, north8, east8
  integer :: zone
  logical :: single
  PRECISION :: lat, lon, north, east
#if defined CALMET || defined HDEF
  integer :: result
#elif defined NGS
  double precision, parameter :: degree = atan(1d0) / 45, f = 1 / 298.257222101d0
  double precision :: conv, scale, cm
#endif
  single = kind(lat) /= kind(lat8)
  lat = real(lat8, kind(lat))
  lon = real(lon8, kind(lat))
#if defined CALMET
  call ll2utm(lat, lon, 0, east, north, result)
  if (lat <= 90 .and. result /= abs(zone)) error stop 'a wrong zone was chosen'
  ! The zone forced, in the variable that gets it back.
  result = abs(zone)
  call ll2utm(lat, lon, result, east, north, result)
#elif defined MODELS3
  call ll2utm(lon, lat, zone, east, north)
#elif defined CAMX
  call utmgeo(0, zone, east, north, lon, lat)
#elif defined NILU_2021
  call ll2utm(1, abs(zone), lat, lon, north, east)
#elif defined NILU || defined NILU_SIX
  call ll2utm(3, abs(zone), lat, lon, north, east)
#elif defined SPECFEM3D
  UTM_PROJECTION_ZONE = zone
  SUPPRESS_UTM_PROJECTION = .true.
  call utm_geo(lon, lat, east, north, 0)
  if (abs(east - lon) + abs(north - lat) > 0) error stop 'no copy'
  SUPPRESS_UTM_PROJECTION = .false.
  call utm_geo(lon, lat, east, north, 0)
#elif defined SIX
  ! One variable for input and output.
  east = lon
  north = lat
  call utm_geo(east, north, east, north, zone, 0)
#elif defined SEVEN
  call utm_geo(lon, lat, east, north, zone, 0, .false.)
#elif defined HDEF
  call utmgeo(lon, lat, east, north, zone, 2, result)
  if (result /= merge(0, 1, lat <= 90)) error stop 'a wrong status'
#elif defined NGS
  cm = modulo(183d0 - 6 * abs(zone), 360d0) * degree
  call tmgrid(lat * degree, modulo(-lon, 360d0) * degree, north, east, conv, scale, 6378137d0, f * (2 - f), 0d0, &
              cm, 5d5, merge(1d7, 0d0, zone < 0), 0.9996d0, 0d0, 0d0, 0d0, 0d0, 0d0, 0d0, 0d0, 0d0)
  if (lat <= 90) print '(f10.8, 1x, f0.6)', scale, conv / degree + 10
#endif
  north8 = north
  east8 = east
#if defined CALMET || defined CAMX
  north8 = north8 * 1000
  east8 = east8 * 1000
#endif
end subroutine

subroutine from_grid(north8, east8, zone, lat8, lon8)
#ifdef SPECFEM3D
  use shared_input_parameters
#endif
  implicit none
  double precision :: lat8, lon8, north8, east8
  integer :: zone
  PRECISION :: lat, lon, north, east
#if defined HDEF
  integer :: result
#elif defined NGS
  double precision, parameter :: degree = atan(1d0) / 45, f = 1 / 298.257222101d0
  double precision :: conv, scale, cm
#endif
  north = real(north8, kind(lat))
  east = real(east8, kind(lat))
#if defined CALMET
  call utm2ll(real(east8 / 1000), real(north8 / 1000), abs(zone), zone < 0, lat, lon)
#elif defined MODELS3
  call utm2ll(east, north, zone, lon, lat)
#elif defined CAMX
  call utmgeo(1, zone, real(east8 / 1000), real(north8 / 1000), lon, lat)
#elif defined NILU_SIX
  call utm2ll(3, zone, north, east, lat, lon)
#elif defined NILU || defined NILU_2021
  call utm2ll(zone, north, east, lat, lon)
#elif defined SPECFEM3D
  UTM_PROJECTION_ZONE = zone
  call utm_geo(lon, lat, east, north, 1)
#elif defined SIX
  call utm_geo(lon, lat, east, north, zone, 1)
#elif defined SEVEN
  call utm_geo(lon, lat, east, north, zone, 1, .false.)
#elif defined HDEF
  call utmgeo(lon, lat, east, north, zone, 1, result)
#elif defined NGS
  cm = modulo(183d0 - 6 * abs(zone), 360d0) * degree
  call tmgeod(north, east, lat, lon, 0d0, cm, 5d5, 0.9996d0, 0d0, 0d0, 0d0, 0d0, 0d0, 0d0, &
              merge(1d7, 0d0, zone < 0), 6378137d0, f * (2 - f), conv, scale)
  lat = lat / degree
  ! NGS counts west from 0 to 360.
  lon = merge(360d0, 0d0, cm > 180 * degree) - lon / degree
#endif
  lat8 = lat
  lon8 = lon
end subroutine

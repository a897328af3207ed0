! UTM by the textbook series (Snyder 1987, eq. 8-9 to 8-25), in REAL*4 and with the arguments of the preset calmet.
! It is what a relinked program had before, so all that is constant is folded.
module textbook_constants
  implicit none
  real, parameter :: a = 6378.2064, e2 = 0.00676866, k0 = 0.9996, degree = 0.017453292
  real, parameter :: second = e2/(1 - e2), n = (1 - sqrt(1 - e2))/(1 + sqrt(1 - e2))
  real, parameter :: m0 = a*(1 - e2/4 - 3*e2**2/64 - 5*e2**3/256), m2 = a*(3*e2/8 + 3*e2**2/32 + 45*e2**3/1024)
  real, parameter :: m4 = a*(15*e2**2/256 + 45*e2**3/1024), m6 = a*35*e2**3/3072
  real, parameter :: p2 = 3*n/2 - 27*n**3/32, p4 = 21*n**2/16, p6 = 151*n**3/96
end module

subroutine textbook_forward(lat, lon, zone, easting, northing, zone_used)
  use textbook_constants
  implicit none
  real, intent(in) :: lat, lon
  integer, intent(in) :: zone
  real, intent(out) :: easting, northing
  integer, intent(out) :: zone_used
  real :: phi, normal, tangent, t, c, w, w2, arc
  zone_used = zone
  if (zone == 0) zone_used = int((lon + 180)/6) + 1
  phi = lat*degree
  normal = a/sqrt(1 - e2*sin(phi)**2)
  tangent = sin(phi)/cos(phi)
  t = tangent**2
  c = second*cos(phi)**2
  w = (lon - (6*zone_used - 183))*degree*cos(phi)
  w2 = w*w
  arc = m0*phi - m2*sin(2*phi) + m4*sin(4*phi) - m6*sin(6*phi)
  easting = 500 + k0*normal*w*(1 + w2*((1 - t + c)*(1./6) + w2*(5 - 18*t + t*t + 72*c - 58*second)*(1./120)))
  northing = k0*(arc + normal*tangent*w2*(0.5 + w2*((5 - t + 9*c + 4*c*c)*(1./24) &
                                                    + w2*(61 - 58*t + t*t + 600*c - 330*second)*(1./720))))
  if (lat < 0) northing = northing + 10000
end subroutine

subroutine textbook_inverse(easting, northing, zone, south, lat, lon)
  use textbook_constants
  implicit none
  real, intent(in) :: easting, northing
  integer, intent(in) :: zone
  logical, intent(in) :: south
  real, intent(out) :: lat, lon
  real :: mu, foot, root, tangent, t, c, d, d2
  mu = (northing - merge(10000, 0, south))*(1/(k0*m0))
  foot = mu + p2*sin(2*mu) + p4*sin(4*mu) + p6*sin(6*mu)
  root = 1 - e2*sin(foot)**2
  tangent = sin(foot)/cos(foot)
  t = tangent**2
  c = second*cos(foot)**2
  d = (easting - 500)*sqrt(root)*(1/(k0*a))
  d2 = d*d
  lat = (foot - tangent*root*(1/(1 - e2))*d2*(0.5 - d2*((5 + 3*t + 10*c - 4*c*c - 9*second)*(1./24) &
                                                        - d2*(61 + 90*t + 298*c + 45*t*t - 252*second - 3*c*c)*(1./720))))*(1/degree)
  lon = 6*zone - 183 + d*(1 - d2*((1 + 2*t + c)*(1./6) - d2*(5 - 2*c + 28*t - 3*c*c + 8*second + 24*t*t)*(1./120))) &
        /(cos(foot)*degree)
end subroutine

// Overloads in a nested namespace, with a std::string. Norway has its wide zone, and Svalbard none.
#include <string>
#include "series.h"

namespace nav {
namespace utm {

void convert(double lat, double lon, double &n, double &e, std::string &text) {
    const int zone = lat >= 56 && lat < 64 && lon >= 3 && lon < 12 ? 32 : REGULAR_ZONE(lon);
    gauss_utm(WGS84, zone, lat < 0, lat, lon, &n, &e);
    text = std::to_string(zone) + BAND(lat);
}

void convert(const std::string &text, double n, double e, double &lat, double &lon) {
    gauss_utm_back(WGS84, std::stoi(text), text.back() < 'N', n, e, &lat, &lon);
}

}
}

#include <string>
#include "ordinary.h"
#include "series.h"

namespace nav::utm {
void convert(double, double, double &, double &, std::string &);
void convert(const std::string &, double, double, double &, double &);
}

int main() {
    while (next()) {
        std::string text = "?";
        nav::utm::convert(lat, lon, u, v, text);
        show("grid", u, v);
        printf("exact '%s'\n", text.c_str());
        nav::utm::convert(std::to_string(zone) + BAND(lat), utm_n, utm_e, u, v);
        show("point", u, v);
    }
}

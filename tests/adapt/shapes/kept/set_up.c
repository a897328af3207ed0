double map_meridian, map_scale;

void map_init(double scale, double meridian) {
    map_scale = scale;
    map_meridian = meridian;
}

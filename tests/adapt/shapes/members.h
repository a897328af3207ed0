class Mapper {
  public:
    int zone;
    bool north;
    static void forward(double lat, double lon, int number, double &x, double &y);
    void inverse(double x, double y, double &lat, double &lon);
};

struct geo { double lat, lon; };
struct pos { double n, e; int zone, south; };

struct pos to_pos(struct geo g);
double *to_pair(const struct pos *p);

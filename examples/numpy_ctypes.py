"""widetm from Python, on NumPy arrays. libwidetm.so.1 must be on the loader's path."""

import ctypes

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]

library = ctypes.CDLL("libwidetm.so.1")
array = np.ctypeslib.ndpointer(np.float64, flags="C_CONTIGUOUS")
handle = ctypes.c_void_p
library.wtm_grid_from_epsg.argtypes = [ctypes.c_int, ctypes.c_int, ctypes.POINTER(handle)]
library.wtm_forward_n.argtypes = [handle, ctypes.c_size_t, *[array] * 4, handle, handle]
library.wtm_grid_free.argtypes = [handle]
library.wtm_status_message.restype = ctypes.c_char_p


def forward(epsg: int, lat: npt.ArrayLike, lon: npt.ArrayLike) -> tuple[Array, Array]:
    """Northing and easting. A point that cannot be converted gets NaN."""
    grid = handle()
    if status := library.wtm_grid_from_epsg(epsg, 0, ctypes.byref(grid)):
        raise ValueError(library.wtm_status_message(status).decode())
    north, east = (np.array(x, np.float64, order="C") for x in np.broadcast_arrays(lat, lon))
    library.wtm_forward_n(grid, north.size, north, east, north, east, None, None)
    library.wtm_grid_free(grid)
    return north, east


if __name__ == "__main__":
    for point in zip(*forward(32631, [0, -0.01, -9999], 0), strict=True):
        print("{:.3f} {:.3f}".format(*point))

/* Each rank projects its rows of a model grid, and the parts have the bits of a serial run.
 *
 *   mpicc mpi.c -lwidetm && mpiexec -n 2 ./a.out
 */

#include <stdio.h>
#include <string.h>

#include <mpi.h>
#include <widetm.h>

enum { ROWS = 120, COLUMNS = 101 };

/* For each row, its northings and then its eastings. */
typedef double row[2][COLUMNS];

static int project(const wtm_grid *grid, int first, int count, row *rows)
{
    int status = WTM_OK;
    for (int j = 0; j < count && status == WTM_OK; j++) {
        double *north = rows[j][0], *east = rows[j][1];
        for (int i = 0; i < COLUMNS; i++) {
            north[i] = 0.7 * (first + j);
            east[i] = 0.9 * i;
        }
        status = wtm_forward_n(grid, COLUMNS, north, east, north, east, NULL, NULL);
    }
    return status;
}

int main(int argc, char **argv)
{
    static row part[ROWS], gathered[ROWS], serial[ROWS];
    int rank, ranks, differs = 0;
    wtm_grid *grid;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    const int share = ROWS / ranks;
    if (wtm_grid_from_epsg(32633, 0, &grid) || project(grid, rank * share, share, part))
        MPI_Abort(MPI_COMM_WORLD, wtm_last_status());
    MPI_Gather(part, share * 2 * COLUMNS, MPI_DOUBLE, gathered, share * 2 * COLUMNS, MPI_DOUBLE, 0, MPI_COMM_WORLD);
    if (rank == 0) {
        differs = project(grid, 0, share * ranks, serial) || memcmp(gathered, serial, sizeof serial);
        printf("%d ranks: %s the serial run\n", ranks, differs ? "not the bits of" : "the same bits as");
    }
    wtm_grid_free(grid);
    MPI_Finalize();
    return differs;
}

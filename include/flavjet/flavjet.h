/* flavjet: jets with infrared and collinear safe flavour, from particles in memory.
 *
 * No function prints, exits, throws, or touches signals, the locale or the environment. None fires a floating-point
 * trap or leaves a flag raised. A finder serves one thread at a time, and any number of finders may run at once.
 */
#ifndef FLAVJET_FLAVJET_H
#define FLAVJET_FLAVJET_H

#ifdef __cplusplus
extern "C" {
#endif

/* In GeV, with its PDG code. The code 0 is flavourless. A particle whose five members are all 0 is padding, and is in
 * no jet. */
typedef struct {
  double px, py, pz, E;
  int pdg;
} flavjet_particle;

/* The places in a jet's `flavour`. */
enum { FLAVJET_D, FLAVJET_U, FLAVJET_S, FLAVJET_C, FLAVJET_B, FLAVJET_T };

typedef struct {
  double px, py, pz, E;
  int flavour[6]; /* Quarks minus antiquarks. Under the schemes mod2 and any, each is 0 or 1. */
  int n;          /* The number of constituents. */
} flavjet_jet;

typedef struct flavjet_finder flavjet_finder;

/* The options are the command's, such as "-a cmp:a=0.2 -R 0.5 --ptmin 30": those under "Jets" in `flavjet --help`, and
 * --ignore, with one algorithm. NULL or "" gives the defaults. Returns NULL if they are wrong. */
flavjet_finder* flavjet_new(const char* options);

/* Returns the number of jets, or -1 for particles that the command would refuse. Writes the hardest `room` of them to
 * `jets`. `jet_of`, unless NULL, gets each particle's jet, counted from 0 whatever the room, or -1 if it is in none. */
int flavjet_find(flavjet_finder* finder, const flavjet_particle* particles, int count, flavjet_jet* jets, int room,
                 int* jet_of);

/* The cause of this thread's last failure, or "". It holds until the next one. */
const char* flavjet_error(void);

/* The command's warning about parameters that are not infrared and collinear safe, or "". Algorithms that are unsafe
 * whatever their parameters, such as antikt, sdf and the tags, earn none. */
const char* flavjet_warning(const flavjet_finder* finder);

/* Takes NULL too. */
void flavjet_free(flavjet_finder* finder);

#ifdef __cplusplus
}
#endif

#endif

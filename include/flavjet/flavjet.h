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
 * --ignore, --level, --leptons, --dress, --status and --units, with one algorithm. NULL or "" gives the defaults.
 * Returns NULL if they are wrong. */
flavjet_finder* flavjet_new(const char* options);

/* Returns the number of jets, or -1 for particles that the command would refuse. Writes the hardest `room` of them to
 * `jets`. `jet_of`, unless NULL, gets each particle's jet, counted from 0 whatever the room, or -1 if it is in none. */
int flavjet_find(flavjet_finder* finder, const flavjet_particle* particles, int count, flavjet_jet* jets, int room,
                 int* jet_of);

/* One particle of a generator's record, with HepMC's status: 1 is final, 2 has decayed, and 4 is a beam. */
typedef struct {
  double px, py, pz, E;
  int pdg, status;
} flavjet_entry;

/* Places among the entries, from 0. All the mothers of a particle are taken to enter one vertex. */
typedef struct {
  int mother, daughter;
} flavjet_link;

/* As flavjet_find(), on a whole record. By default each decayed b hadron takes the place of its decay products, as in
 * the command. `jet_of` is by entry. */
int flavjet_find_in_record(flavjet_finder* finder, const flavjet_entry* entries, int count, const flavjet_link* links,
                           int link_count, flavjet_jet* jets, int room, int* jet_of);

/* Fills in the `flavour` of the caller's jets, whose momenta it reads. Each of the algorithm's own jets gives its
 * flavour to the nearest of them within 0.75 R. Returns 0, or -1. */
int flavjet_label(flavjet_finder* finder, const flavjet_entry* entries, int count, const flavjet_link* links,
                  int link_count, flavjet_jet* jets, int jet_count);

/* A number that the command's --fields has for a jet, such as "mg" or "label", of the jets of the finder's last call.
 * NaN if it has no value. A wrong jet or name gives NaN too, and sets the error. */
double flavjet_field(flavjet_finder* finder, int jet, const char* name);

/* What the command would have warned of in all calls so far, with a newline after each; or "". It holds until the next
 * call of this function. */
const char* flavjet_hints(flavjet_finder* finder);

/* What follows serves <flavjet/fastjet.hpp>, and whoever else wants the whole clustering sequence. */

typedef struct {
  double radius;
  int is_spherical;       /* It is for e+e-. */
  int has_exclusive_jets; /* The sequence may be stopped early. */
  int needs_cuts;         /* The labels depend on the jet cuts. */
  int has_stable_jets;    /* They are put on other jets than the algorithm's own. */
} flavjet_definition;

/* Returns 0, or -1. */
int flavjet_definition_of(const flavjet_finder* finder, flavjet_definition* definition);

/* A particle has no parent, a sum has two, and the step in which a pseudojet goes to the beam has only the first. */
typedef struct {
  int parents[2]; /* Places of earlier steps, or -1. */
  double distance;
  double px, py, pz, E; /* All 0 for a particle that is left out. */
  int flavour[6];       /* A jet's label; for any other pseudojet, what it had when it merged. */
  int has_flavour;      /* 0 if the algorithm gives none here. */
  int jet;              /* Its place among the jets of the call, or -1. */
} flavjet_step;

/* The sequence of the last flavjet_find() or flavjet_find_in_record(): a step for each particle, and then the rest in
 * their order. It goes on past exclusive jets to the end. Returns the number of steps, which is at most twice that of
 * the particles, or -1. Writes the first `room` of them. */
int flavjet_steps(flavjet_finder* finder, flavjet_step* steps, int room);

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

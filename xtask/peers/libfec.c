/* Prints the seconds that libfec takes for one word.
 *
 * usage: libfec BITS MODULUS N K ERRORS|encode SYMBOLS
 * It makes words of about SYMBOLS symbols in all, and times ever longer batches of them, up to a
 * hundredth of a second. The last batch counts, and the others warm up. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

/* libfec has one set of functions for bytes, and one for wider symbols. */
#define MEASURE(Symbol, kind)                                                                     \
    void *code = init_rs_##kind(bits, modulus, 0, 1, n - k, order - 1 - n);                       \
    Symbol(*sent)[n] = calloc(words, sizeof *sent), (*received)[n] = calloc(words, sizeof *sent); \
    if (!code || !sent || !received) return 1;                                                    \
    for (int word = 0; word < words; word++) {                                                    \
        for (int i = 0; i < k; i++) sent[word][i] = rand() % order;                               \
        memcpy(received[word], sent[word], sizeof *sent);                                         \
        encode_rs_##kind(code, sent[word], sent[word] + k);                                       \
        if (!encodes) memcpy(received[word], sent[word], sizeof *sent);                           \
        for (int made = 0; made < errors;) {                                                      \
            int i = rand() % n;                                                                   \
            if (received[word][i] == sent[word][i]) {                                             \
                received[word][i] ^= 1 + rand() % (order - 1);                                    \
                made++;                                                                           \
            }                                                                                     \
        }                                                                                         \
    }                                                                                             \
    int done = 0, batch = 0;                                                                      \
    double elapsed = 0;                                                                           \
    while (done + 2 * batch + 1 <= words && elapsed < 0.01) {                                     \
        batch = 2 * batch + 1;                                                                    \
        double start = now();                                                                     \
        for (int end = done + batch; done < end; done++) {                                        \
            if (encodes) encode_rs_##kind(code, received[done], received[done] + k);              \
            else decode_rs_##kind(code, (void *)received[done], NULL, 0);                         \
        }                                                                                         \
        elapsed = now() - start;                                                                  \
    }                                                                                             \
    printf("%e\n", elapsed / batch);                                                              \
    return memcmp(sent, received, done * sizeof *sent) != 0;

int main(int count, char **arguments) {
    if (count != 7) return 2;
    int bits = atoi(arguments[1]), modulus = atoi(arguments[2]), order = 1 << bits;
    int n = atoi(arguments[3]), k = atoi(arguments[4]), errors = atoi(arguments[5]);
    int encodes = !strcmp(arguments[5], "encode");
    int words = 1 + atoi(arguments[6]) / n;
    if (bits <= 8) {
        MEASURE(unsigned char, char)
    } else {
        MEASURE(unsigned int, int)
    }
}

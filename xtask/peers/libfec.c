/* Prints the seconds that libfec takes for one word.
 *
 * usage: libfec BITS MODULUS N K ERRORS|encode SYMBOLS
 * It times words of about SYMBOLS symbols in all, after a sixteenth as many to warm up. */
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
    double start = 0;                                                                             \
    for (int word = 0; word < words; word++) {                                                    \
        if (word == warm_up) start = now();                                                       \
        if (encodes) encode_rs_##kind(code, received[word], received[word] + k);                  \
        else decode_rs_##kind(code, (void *)received[word], NULL, 0);                             \
    }                                                                                             \
    printf("%e\n", (now() - start) / (words - warm_up));                                          \
    return memcmp(sent, received, words * sizeof *sent) != 0;

int main(int count, char **arguments) {
    if (count != 7) return 2;
    int bits = atoi(arguments[1]), modulus = atoi(arguments[2]), order = 1 << bits;
    int n = atoi(arguments[3]), k = atoi(arguments[4]), errors = atoi(arguments[5]);
    int encodes = !strcmp(arguments[5], "encode");
    int timed = 1 + atoi(arguments[6]) / n, warm_up = timed / 16, words = warm_up + timed;
    if (bits <= 8) {
        MEASURE(unsigned char, char)
    } else {
        MEASURE(unsigned int, int)
    }
}

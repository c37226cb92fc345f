/* Prints Y: the seconds that libfec takes for one RS(255,223) word with 16 errors. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LENGTH = 255, DATA = 223, ERRORS = 16, WORDS = 1024, WARM_UP = 64 };

static unsigned char sent[WORDS][LENGTH], received[WORDS][LENGTH];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(void) {
    void *code = init_rs_char(8, 0x11d, 0, 1, LENGTH - DATA, 0);
    if (!code) return 1;
    for (int word = 0; word < WORDS; word++) {
        for (int i = 0; i < DATA; i++) sent[word][i] = rand() % 256;
        encode_rs_char(code, sent[word], sent[word] + DATA);
        memcpy(received[word], sent[word], LENGTH);
        for (int errors = 0; errors < ERRORS;) {
            int i = rand() % LENGTH;
            if (received[word][i] == sent[word][i]) {
                received[word][i] ^= 1 + rand() % 255;
                errors++;
            }
        }
    }
    double start = 0;
    for (int word = 0; word < WORDS; word++) {
        if (word == WARM_UP) start = now();
        decode_rs_char(code, received[word], NULL, 0);
    }
    printf("%e\n", (now() - start) / (WORDS - WARM_UP));
    return memcmp(sent, received, sizeof sent) != 0;
}

/* Prints the seconds that libfec's Viterbi decoder takes for one block.
 *
 * usage: libfec_viterbi SYMBOLS DATA
 * SYMBOLS has a signed byte for each coded bit of DATA, in the convention of CCSDS. DATA ends with a zero byte,
 * which is the tail. The program fails unless nearly all of DATA comes back. */
#include <fec.h>
#include <stdio.h>
#include <time.h>

enum { MAX_BYTES = 4096, TAIL_BITS = 6, RUNS = 20 };

static size_t read_file(const char *path, unsigned char *bytes, size_t most) {
    FILE *file = fopen(path, "rb");
    return file ? fread(bytes, 1, most, file) : 0;
}

int main(int count, char **arguments) {
    static unsigned char symbols[16 * MAX_BYTES], data[MAX_BYTES], decoded[MAX_BYTES];
    if (count != 3) return 1;
    size_t values = read_file(arguments[1], symbols, sizeof symbols);
    size_t len = read_file(arguments[2], data, sizeof data);
    if (len == 0 || values != 16 * len) return 1;
    for (size_t i = 0; i < values; i++) symbols[i] = 127 - (signed char)symbols[i];

    int polynomials[2] = {V27POLYB, -V27POLYA};
    int bits = 8 * (len - 1);
    void *decoder = create_viterbi27(bits);
    if (!decoder) return 1;
    set_viterbi27_polynomial(polynomials);
    clock_t start = clock();
    for (int run = 0; run < RUNS; run++) {
        init_viterbi27(decoder, 0);
        update_viterbi27_blk(decoder, symbols, bits + TAIL_BITS);
        chainback_viterbi27(decoder, decoded, bits, 0);
    }
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC / RUNS;

    size_t wrong = 0;
    for (size_t i = 0; i + 1 < len; i++) wrong += decoded[i] != data[i];
    if (100 * wrong > len) return 1;
    printf("%g\n", seconds);
    return 0;
}

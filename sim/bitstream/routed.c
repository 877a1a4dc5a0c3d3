#include "sim/bitstream/routed.h"

#include <string.h>

/* From pad to pad, on a UP5K: 11.3 ns to the flip-flop, 4.9 back, and 4.2 in the pads. */
#define USUAL_MISO_NS 20.4
#define LONGEST_MISO_NS 200

/* One bit of 256 bytes of the ROM lies down each column of a bank of BRAM. Those bytes are a step
 * apart: 1 if synthesis chose RAMs of 256 x 16, and up to 8 for 2,048 x 2. */
enum {
    COLUMN_BITS = 256,
    LONGEST_STEP = 8,
    MOST_COLUMNS = LARGEST_ROM / COLUMN_BITS * 8,
    PLL_BITS = 17
};

struct routed {
    const struct icelcd_board *wiring;
    const struct icelcd_board_facts *facts;
    uint8_t *bytes;
    size_t size;
    struct bitstream bitstream;
    struct bit_place columns[MOST_COLUMNS];
    size_t column_count, step;
};

static size_t rom_byte(const struct routed *routed, size_t column, uint32_t y)
{
    const size_t step = routed->step, group = column / 8;
    return (group / step * COLUMN_BITS + y) * step + group % step;
}

static bool rom_bit(const struct routed *routed, const struct rom *rom, size_t column, uint32_t y)
{
    return rom->bytes[rom_byte(routed, column, y)] >> column % 8 & 1;
}

static bool column_holds(const struct routed *routed, struct bit_place place, const struct rom *rom,
                         size_t column)
{
    place.y = 0;
    while (place.y < COLUMN_BITS &&
           bitstream_get(&routed->bitstream, place) == rom_bit(routed, rom, column, place.y)) {
        place.y++;
    }
    return place.y == COLUMN_BITS;
}

static bool find_column(struct routed *routed, const struct rom *random, size_t column)
{
    struct bit_place place = {.memory = BRAM};
    for (place.bank = 0; place.bank < BITSTREAM_BANKS; place.bank++) {
        for (place.x = 0; place.x < routed->bitstream.banks[BRAM][place.bank].width; place.x++) {
            if (column_holds(routed, place, random, column)) {
                routed->columns[column] = place;
                return true;
            }
        }
    }
    return false;
}

static bool find_rom(struct routed *routed, const char *hex_path)
{
    struct rom random;
    if (!rom_read(hex_path, &random) || random.size != routed->facts->boot_rom_bytes) {
        return false;
    }
    routed->column_count = random.size / COLUMN_BITS * 8;
    for (routed->step = LONGEST_STEP; routed->step > 0; routed->step /= 2) {
        size_t found = 0;
        while (found < routed->column_count && find_column(routed, &random, found)) {
            found++;
        }
        if (found == routed->column_count) {
            return true;
        }
    }
    return false;
}

double routed_miso_ns(const char *folder, const struct icelcd_board *wiring)
{
    static const char key[] = "miso_ns=";
    g_autofree char *path = g_strdup_printf("%s/%s.pads", folder, wiring->name);
    g_autofree char *text = NULL;
    const char *line = g_file_get_contents(path, &text, NULL, NULL) ? strstr(text, key) : NULL;
    double ns;
    return line && icelcd_number_scan(line + strlen(key), ICELCD_NUMBER_POINT, &ns) &&
                   ns <= LONGEST_MISO_NS
               ? ns
               : USUAL_MISO_NS;
}

struct routed *routed_open(const char *folder, const struct icelcd_board *wiring)
{
    g_autofree char *bin_path = g_strdup_printf("%s/%s.bin", folder, wiring->name);
    g_autofree char *hex_path = g_strdup_printf("%s/%s.hex", folder, wiring->name);
    struct routed *routed = g_new0(struct routed, 1);
    routed->wiring = wiring;
    routed->facts = icelcd_board_facts(wiring);
    char *content = NULL;
    const bool read = g_file_get_contents(bin_path, &content, &routed->size, NULL);
    routed->bytes = (uint8_t *)content;
    if (!read || !bitstream_read(routed->bytes, routed->size, &routed->bitstream) ||
        !bitstream_suits(&routed->bitstream, routed->facts->device) ||
        !find_rom(routed, hex_path)) {
        routed_close(routed);
        return NULL;
    }
    return routed;
}

void routed_close(struct routed *routed)
{
    g_free(routed->bytes);
    g_free(routed);
}

static struct bit_place pll_bit(const struct routed *routed, unsigned index)
{
    const struct icelcd_board_facts *facts = routed->facts;
    return bitstream_pll_bit(facts->device, facts->pll_x, facts->pll_y, index);
}

static struct icelcd_clock read_clock(const struct routed *routed,
                                      const struct bitstream *bitstream)
{
    if (!routed->facts->has_pll) {
        return *icelcd_board_clock(routed->wiring, 0);
    }
    uint32_t word = 0;
    for (unsigned i = 0; i < PLL_BITS; i++) {
        word |= (uint32_t)bitstream_get(bitstream, pll_bit(routed, i)) << i;
    }
    struct icelcd_clock clock = {.divr = word & 0xF,
                                 .divf = word >> 4 & 0x7F,
                                 .divq = word >> 11 & 7,
                                 .filter_range = word >> 14 & 7};
    clock.hz = routed->facts->reference_hz * (clock.divf + 1) / ((clock.divr + 1) << clock.divq);
    return clock;
}

/* Changes the routed bitstream, which goes on serving as the pattern of its wiring. */
static void put_design(struct routed *routed, const struct design *design)
{
    const struct icelcd_clock *clock = &design->clock;
    const unsigned word =
        (unsigned)(clock->divr | clock->divf << 4 | clock->divq << 11 | clock->filter_range << 14);
    for (unsigned i = 0; routed->facts->has_pll && i < PLL_BITS; i++) {
        bitstream_set(&routed->bitstream, pll_bit(routed, i), word >> i & 1);
    }
    for (size_t column = 0; column < routed->column_count; column++) {
        struct bit_place place = routed->columns[column];
        for (place.y = 0; place.y < COLUMN_BITS; place.y++) {
            bitstream_set(&routed->bitstream, place,
                          rom_bit(routed, &design->rom, column, place.y));
        }
    }
}

bool routed_recognise(struct routed *routed, const struct bitstream *bitstream,
                      struct design *design)
{
    *design = (struct design){.wiring = routed->wiring,
                              .clock = read_clock(routed, bitstream),
                              .rom.size = routed->facts->boot_rom_bytes};
    for (size_t column = 0; column < routed->column_count; column++) {
        struct bit_place place = routed->columns[column];
        for (place.y = 0; place.y < COLUMN_BITS; place.y++) {
            design->rom.bytes[rom_byte(routed, column, place.y)] |=
                (uint8_t)(bitstream_get(bitstream, place) << column % 8);
        }
    }
    put_design(routed, design);
    return bitstream_equals(&routed->bitstream, bitstream);
}

GBytes *routed_pack(struct routed *routed, const struct design *design)
{
    put_design(routed, design);
    bitstream_seal(&routed->bitstream);
    return g_bytes_new(routed->bytes, routed->size);
}

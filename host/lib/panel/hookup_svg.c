#include "hookup_svg.h"

#include <icelcd/base.h>
#include <stdarg.h>
#include <string.h>

#define RED "#b3261e"

__attribute__((format(printf, 2, 3))) static void emit(struct svg svg, const char *format, ...)
{
    if (svg.stream != NULL) {
        va_list arguments;
        va_start(arguments, format);
        (void)vfprintf(svg.stream, format, arguments);
        va_end(arguments);
    }
}

void icelcd_svg_begin(struct svg svg, struct point size)
{
    emit(svg,
         "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
         "viewBox=\"0 0 %d %d\" font-family=\"DejaVu Sans, Verdana, sans-serif\" "
         "font-size=\"12\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
         size.x, size.y, size.x, size.y);
}

void icelcd_svg_end(struct svg svg)
{
    emit(svg, "</svg>\n");
}

void icelcd_svg_text(struct svg svg, struct point at, unsigned style, const char *format, ...)
{
    char raw[256];
    char text[4 * sizeof raw];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    if (raw[0] == '\0') {
        return;
    }

    emit(svg, "<text x=\"%d\" y=\"%d\"%s%s%s%s%s>", at.x, at.y + 4,
         style & SVG_END ? " text-anchor=\"end\"" : "",
         style & SVG_BOLD ? " font-weight=\"bold\"" : "", style & SVG_FAINT ? " fill=\"#555\"" : "",
         style & SVG_ALERT ? " fill=\"" RED "\"" : "",
         style & SVG_LARGE ? " font-size=\"18\"" : "");
    for (const char *c = icelcd_text_printable(raw, text, sizeof text); *c != '\0'; c++) {
        if (strchr("<>&", *c) != NULL) {
            emit(svg, "&#%d;", *c);
        } else {
            emit(svg, "%c", *c);
        }
    }
    emit(svg, "</text>\n");
}

void icelcd_svg_line(struct svg svg, struct point from, struct point to)
{
    emit(svg, "<line x1=\"%d\" y1=\"%d\" x2=\"%d\" y2=\"%d\" stroke=\"black\"/>\n", from.x, from.y,
         to.x, to.y);
}

void icelcd_svg_junction(struct svg svg, struct point at)
{
    emit(svg, "<circle cx=\"%d\" cy=\"%d\" r=\"3\"/>\n", at.x, at.y);
}

void icelcd_svg_box(struct svg svg, struct point corner, struct point opposite, const char *colour)
{
    emit(svg,
         "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"4\" fill=\"%s\" "
         "fill-opacity=\"0.08\" stroke=\"%s\" stroke-width=\"1.5\"/>\n",
         corner.x, corner.y, opposite.x - corner.x, opposite.y - corner.y, colour, colour);
}

void icelcd_svg_resistor(struct svg svg, struct point at, const char *value)
{
    emit(svg,
         "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"16\" fill=\"white\" stroke=\"black\"/>\n",
         at.x, at.y - 8, SVG_RESISTOR_LENGTH);
    emit(svg, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" font-size=\"10\">%s</text>\n",
         at.x + SVG_RESISTOR_LENGTH / 2, at.y + 4, value);
}

void icelcd_svg_rail(struct svg svg, struct point at, enum svg_side side, const char *name)
{
    const int end = at.x + 16 * (int)side;
    const unsigned colour = strcmp(name, "GND") == 0 ? SVG_PLAIN : SVG_ALERT;
    icelcd_svg_line(svg, at, (struct point){end, at.y});
    icelcd_svg_line(svg, (struct point){end, at.y - 6}, (struct point){end, at.y + 6});
    icelcd_svg_text(svg, (struct point){end + 4 * (int)side, at.y},
                    SVG_BOLD | colour | (side == SVG_LEFT ? SVG_END : SVG_PLAIN), "%s", name);
}

/* Preloaded, this makes an ordinary file answer as a frame buffer. FAKE_FB holds its width, height,
 * line length, y offset, bits a pixel, and the offset and length of R, G and B. */
#include <dlfcn.h>
#include <linux/fb.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/ioctl.h>

static unsigned fact(int index)
{
    char *at = getenv("FAKE_FB");
    unsigned long value = 0;
    for (int i = 0; at != NULL && i <= index; i++) {
        value = strtoul(at, &at, 10);
    }
    return (unsigned)value;
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if (request == FBIOGET_FSCREENINFO) {
        *(struct fb_fix_screeninfo *)argument = (struct fb_fix_screeninfo){
            .line_length = fact(2),
            .visual = fact(4) == 8 ? FB_VISUAL_PSEUDOCOLOR : FB_VISUAL_TRUECOLOR};
    } else if (request == FBIOGET_VSCREENINFO) {
        *(struct fb_var_screeninfo *)argument =
            (struct fb_var_screeninfo){.xres = fact(0),
                                       .yres = fact(1),
                                       .yoffset = fact(3),
                                       .bits_per_pixel = fact(4),
                                       .red = {fact(5), fact(6), 0},
                                       .green = {fact(7), fact(8), 0},
                                       .blue = {fact(9), fact(10), 0}};
    } else if (request == FBIOGETCMAP) {
        const struct fb_cmap *map = argument;
        for (unsigned i = 0; i < map->len; i++) {
            map->red[i] = i & 1 ? 0xffff : 0;
            map->green[i] = i & 2 ? 0xffff : 0;
            map->blue[i] = i & 4 ? 0xffff : 0;
        }
    } else {
        int (*next)(int, unsigned long, ...) = NULL;
        *(void **)&next = dlsym(RTLD_NEXT, "ioctl");
        return next(fd, request, argument);
    }
    return 0;
}

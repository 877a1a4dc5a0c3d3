/* The simulation runs slower than the panel would, and frames shown one by one would flicker as
 * real glass never does. So the window shows the mean of the repeat wherever there is one, and
 * follows a changing picture with the panel's lag. */
#include "window.h"

#include "meters.h"

#include <SDL.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    REDRAW_MS = 20,
    /* The window opens at a whole multiple of the panel's size, up to this. */
    ROOM_WIDTH = 1024,
    ROOM_HEIGHT = 768
};

struct window {
    const struct icelcd_panel *panel;
    struct shape shape;
    uint8_t *history; /* the last LONGEST_REPEAT frames, as a ring */
    size_t frames;
    float *duty;
    uint8_t *rgb;
    bool stale, shown_on, closed;
    uint64_t next_redraw;
    SDL_Window *frame;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
};

/* With no display SDL settles for a driver that shows nothing. */
static bool is_visible(void)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    if (getenv("SDL_VIDEODRIVER") == NULL &&
        (strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0)) {
        SDL_SetError("there is no display");
        return false;
    }
    return true;
}

static bool create(struct window *window)
{
    const int width = (int)window->shape.width;
    const int height = (int)window->shape.height;
    const int scale = SDL_max(SDL_min(ROOM_WIDTH / width, ROOM_HEIGHT / height), 1);
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || !is_visible()) {
        return false;
    }
    window->frame = SDL_CreateWindow("icelcd-sim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                     width * scale, height * scale, SDL_WINDOW_RESIZABLE);
    window->renderer = window->frame != NULL ? SDL_CreateRenderer(window->frame, -1, 0) : NULL;
    if (window->renderer == NULL ||
        SDL_RenderSetLogicalSize(window->renderer, width, height) != 0) {
        return false;
    }
    window->texture = SDL_CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB24,
                                        SDL_TEXTUREACCESS_STREAMING, width, height);
    return window->texture != NULL;
}

struct window *window_open(const struct icelcd_panel *panel, struct icelcd_error *error)
{
    struct window *window = allocate(1, sizeof *window);
    window->panel = panel;
    window->shape = shape_of(panel);
    window->history = allocate(LONGEST_REPEAT, window->shape.dots);
    window->duty = allocate(window->shape.dots, sizeof *window->duty);
    window->rgb = allocate(window->shape.width * window->shape.height, 3);
    window->stale = true;
    if (!create(window)) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "cannot open a window: %s", SDL_GetError());
        window_close(window);
        return NULL;
    }
    return window;
}

void window_close(struct window *window)
{
    if (window == NULL) {
        return;
    }
    /* A renderer takes its textures with it. */
    if (window->renderer != NULL) {
        SDL_DestroyRenderer(window->renderer);
    }
    if (window->frame != NULL) {
        SDL_DestroyWindow(window->frame);
    }
    SDL_QuitSubSystem(SDL_INIT_VIDEO);
    free(window->history);
    free(window->duty);
    free(window->rgb);
    free(window);
}

static uint8_t *earlier(const struct window *window, size_t frames_ago)
{
    return window->history + (window->frames - frames_ago) % LONGEST_REPEAT * window->shape.dots;
}

/* How many frames ago these dots were last seen; 0 if they are new. */
static size_t find_repeat(const struct window *window, const uint8_t *dots)
{
    for (size_t ago = 1; ago <= LONGEST_REPEAT && ago <= window->frames; ago++) {
        if (memcmp(earlier(window, ago), dots, window->shape.dots) == 0) {
            return ago;
        }
    }
    return 0;
}

static void blend(struct window *window, const uint8_t *dots, float kept)
{
    const float gain = (1 - kept) / (float)window->shape.full_scale;
    for (size_t i = 0; i < window->shape.dots; i++) {
        window->duty[i] = kept * window->duty[i] + gain * (float)dots[i];
    }
}

void window_frame(struct window *window, const uint8_t *dots)
{
    const size_t repeat = find_repeat(window, dots);
    for (size_t count = 1; count <= repeat; count++) {
        blend(window, earlier(window, count), 1 - 1 / (float)count);
    }
    if (repeat == 0) {
        blend(window, dots, lag_kept(window->panel->response_ms / 1000, window->panel->frame_hz));
    }
    memcpy(earlier(window, 0), dots, window->shape.dots);
    window->frames++;
    window->stale = true;
}

static void draw(struct window *window, bool panel_on)
{
    const struct shape *shape = &window->shape;
    for (size_t i = 0; i < shape->width * shape->height * 3; i++) {
        const float duty = panel_on ? window->duty[shape->channels == 1 ? i / 3 : i] : 0;
        window->rgb[i] = (uint8_t)(duty * 255 + 0.499f);
    }
    icelcd_panel_preview(window->panel, window->rgb, shape->width * shape->height * 3);
    char title[128];
    snprintf(title, sizeof title, "icelcd-sim: %s%s", window->panel->name,
             panel_on ? "" : " (off)");
    if (strcmp(title, SDL_GetWindowTitle(window->frame)) != 0) {
        SDL_SetWindowTitle(window->frame, title);
    }
    SDL_UpdateTexture(window->texture, NULL, window->rgb, (int)shape->width * 3);
    SDL_RenderClear(window->renderer);
    SDL_RenderCopy(window->renderer, window->texture, NULL, NULL);
    SDL_RenderPresent(window->renderer);
}

bool window_update(struct window *window, bool panel_on)
{
    if (window->closed || SDL_GetTicks64() < window->next_redraw) {
        return !window->closed;
    }
    SDL_Event event;
    while (SDL_PollEvent(&event)) {
        window->closed = window->closed || event.type == SDL_QUIT;
        window->stale = window->stale || event.type == SDL_WINDOWEVENT;
    }
    if (window->closed) {
        SDL_HideWindow(window->frame);
    } else if (window->stale || window->shown_on != panel_on) {
        draw(window, panel_on);
        window->stale = false;
        window->shown_on = panel_on;
    }
    window->next_redraw = SDL_GetTicks64() + REDRAW_MS;
    return !window->closed;
}

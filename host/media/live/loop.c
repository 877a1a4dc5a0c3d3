#include "loop.h"

#include <errno.h>
#include <string.h>
#include <time.h>

enum {
    /* After a picture the source gets as long to itself as the picture took, within these. */
    SHORTEST_REST_MS = 15,
    LONGEST_REST_MS = 250,
    BOARD_CHECK_MS = 500
};

struct loop {
    const struct live_source *source;
    struct icelcd_display *display;
    const struct icelcd_live *live;
    struct news news;
    int64_t draw_at, check_at;
    struct icelcd_error loss; /* its status is ICELCD_OK while the board is there */
};

static int64_t now_ms(void)
{
    struct timespec time;
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

static int64_t earlier(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

/* A board that was just plugged in may lack its permissions or its bitstream for a moment. */
static bool may_pass(enum icelcd_status status)
{
    return status == ICELCD_ERROR_NO_BOARD || status == ICELCD_ERROR_ACCESS ||
           status == ICELCD_ERROR_BUSY || status == ICELCD_ERROR_BITSTREAM ||
           status == ICELCD_ERROR_LINK || status == ICELCD_ERROR_TIMEOUT;
}

static enum icelcd_status flush(struct loop *loop, struct icelcd_error *error)
{
    const bool was_lost = loop->loss.status != ICELCD_OK;
    const enum icelcd_status status = icelcd_display_flush(loop->display, &loop->loss);
    const bool lost = status != ICELCD_OK;
    loop->loss.status = status;
    loop->check_at = now_ms() + BOARD_CHECK_MS;
    if (lost && !may_pass(status)) {
        return ICELCD_FAIL(error, status, "%s", loop->loss.message);
    }
    if (lost != was_lost && !loop->news.ended && loop->live->notice != NULL) {
        loop->live->notice(loop->live->context, lost ? &loop->loss : NULL);
    }
    return ICELCD_OK;
}

static enum icelcd_status draw(struct loop *loop, struct icelcd_error *error)
{
    const int64_t start = now_ms();
    bool drawn = false;
    loop->news.changed = false;
    enum icelcd_status status = loop->source->draw(loop->source->context, &drawn, error);
    if (status == ICELCD_OK && drawn && loop->loss.status == ICELCD_OK) {
        status = flush(loop, error);
    }
    const int64_t end = now_ms();
    const int64_t rest = earlier(end - start, LONGEST_REST_MS);
    loop->draw_at = end + (rest > SHORTEST_REST_MS ? rest : SHORTEST_REST_MS);
    return status;
}

static enum icelcd_status check_board(struct loop *loop, struct icelcd_error *error)
{
    loop->check_at = now_ms() + BOARD_CHECK_MS;
    const bool well = loop->loss.status == ICELCD_OK &&
                      icelcd_device_is_present(icelcd_display_device(loop->display));
    return well ? ICELCD_OK : flush(loop, error);
}

static enum icelcd_status wait_for_news(struct loop *loop, bool *stopped,
                                        struct icelcd_error *error)
{
    struct news *news = &loop->news;
    const int64_t now = now_ms();
    int64_t until = news->changed ? earlier(loop->draw_at, loop->check_at) : loop->check_at;
    until = news->timeout_ms >= 0 ? earlier(until, now + news->timeout_ms) : until;

    struct pollfd watches[LIVE_WATCHES + 1] = {[LIVE_WATCHES] = {loop->live->stop_fd, POLLIN, 0}};
    memcpy(watches, news->watches, sizeof news->watches);
    if (poll(watches, LIVE_WATCHES + 1, until > now ? (int)(until - now) : 0) < 0 &&
        errno != EINTR) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "cannot wait for input: %s", strerror(errno));
    }
    for (size_t i = 0; i < LIVE_WATCHES; i++) {
        news->watches[i].revents = watches[i].revents;
    }
    *stopped = watches[LIVE_WATCHES].revents != 0;
    return ICELCD_OK;
}

/* The last picture is whole, or else the caller hears why not. */
static enum icelcd_status finish(struct loop *loop, struct icelcd_error *error)
{
    enum icelcd_status status = loop->news.changed ? draw(loop, error) : ICELCD_OK;
    if (status == ICELCD_OK) {
        status = check_board(loop, error);
    }
    if (status == ICELCD_OK && loop->news.ended && loop->loss.status != ICELCD_OK) {
        return ICELCD_FAIL(error, loop->loss.status, "%s", loop->loss.message);
    }
    return status;
}

enum icelcd_status live_run(const struct live_source *source, struct icelcd_display *display,
                            const struct icelcd_live *live, struct icelcd_error *error)
{
    struct loop loop = {.source = source,
                        .display = display,
                        .live = live,
                        .news = {.watches = {{.fd = -1}, {.fd = -1}}, .changed = true}};
    enum icelcd_status status = ICELCD_OK;
    for (bool stopped = false; status == ICELCD_OK;) {
        status = source->take(source->context, &loop.news, error);
        if (status == ICELCD_OK && (stopped || loop.news.ended)) {
            return finish(&loop, error);
        }
        if (status == ICELCD_OK && loop.news.changed && now_ms() >= loop.draw_at) {
            status = draw(&loop, error);
        }
        if (status == ICELCD_OK && now_ms() >= loop.check_at) {
            status = check_board(&loop, error);
        }
        if (status == ICELCD_OK) {
            status = wait_for_news(&loop, &stopped, error);
        }
    }
    return status;
}

/* Preloaded into a program, this makes its pseudo-terminals act as UARTs.
 *
 * A pseudo-terminal has no rate, parity, BREAK or modem lines. So each change to one of those is
 * written into the stream, in order with the data, as 0xFF, a line of text and LF. A 0xFF in the
 * data is doubled. The test class Cable reads the other end. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <termios.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name)) dlsym(RTLD_NEXT, #name))
#define PTS_MAJOR 136
#define MARK 0xff
#define MAX_FILES 4096
#define PARITY (PARENB | PARODD)

/* The kernel's own structure, which ser2net uses. Its header clashes with termios.h. */
struct termios2 {
    tcflag_t c_iflag, c_oflag, c_cflag, c_lflag;
    cc_t c_line, c_cc[19];
    speed_t c_ispeed, c_ospeed;
};

static int dropped_lines[MAX_FILES];
static tcflag_t parity[MAX_FILES];

static int is_uart(int fd)
{
    struct stat file;
    return fd < MAX_FILES && !fstat(fd, &file) && S_ISCHR(file.st_mode)
        && major(file.st_rdev) == PTS_MAJOR;
}

static int send_all(int fd, const void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        ssize_t sent = REAL(write)(fd, (const char *) bytes + done, count - done);
        if (sent < 0 && errno != EAGAIN && errno != EINTR)
            return -1;
        done += sent < 0 ? 0 : sent;
    }
    return 0;
}

static int report(int fd, const char *what, const char *state)
{
    char line[80];
    return send_all(fd, line, snprintf(line, sizeof line, "%c%s %s\n", MARK, what, state));
}

ssize_t write(int fd, const void *data, size_t count)
{
    if (!is_uart(fd))
        return REAL(write)(fd, data, count);
    unsigned char escaped[2 * 1024];
    size_t taken = 0, length = 0;
    for (; taken < count && taken < sizeof escaped / 2; taken++)
        if ((escaped[length++] = ((const unsigned char *) data)[taken]) == MARK)
            escaped[length++] = MARK;
    return send_all(fd, escaped, length) ? -1 : (ssize_t) taken;
}

ssize_t writev(int fd, const struct iovec *pieces, int count)
{
    if (!is_uart(fd))
        return REAL(writev)(fd, pieces, count);
    return count == 0 ? 0 : write(fd, pieces->iov_base, pieces->iov_len);
}

static int rate(speed_t speed)
{
    switch (speed) {
#define RATE(n) case B##n: return n;
    RATE(1200) RATE(2400) RATE(4800) RATE(9600) RATE(19200) RATE(38400) RATE(57600)
    RATE(115200) RATE(230400) RATE(460800)
    default: return 1;
    }
}

static int report_line(int fd, int baud, tcflag_t control, tcflag_t input)
{
    char text[40];
    parity[fd] = control & PARITY;
    snprintf(text, sizeof text, "%d %c%c%c %s", baud, (control & CSIZE) == CS8 ? '8' : '?',
             !(control & PARENB) ? 'N' : control & PARODD ? 'O' : 'E', control & CSTOPB ? '2' : '1',
             control & CRTSCTS ? "rtscts" : input & IXON ? "xonxoff" : "none");
    return report(fd, "line", text);
}

int tcsetattr(int fd, int when, const struct termios *wanted)
{
    if (!is_uart(fd))
        return REAL(tcsetattr)(fd, when, wanted);
    struct termios possible = *wanted;
    possible.c_cflag &= ~PARITY;
    if (REAL(tcsetattr)(fd, when, &possible))
        return -1;
    return report_line(fd, rate(cfgetospeed(wanted)), wanted->c_cflag, wanted->c_iflag);
}

static int drive(int fd, int lines)
{
    int changed = lines ^ ~dropped_lines[fd];
    dropped_lines[fd] = ~lines & (TIOCM_DTR | TIOCM_RTS);
    if (changed & TIOCM_DTR)
        report(fd, "dtr", lines & TIOCM_DTR ? "on" : "off");
    if (changed & TIOCM_RTS)
        report(fd, "rts", lines & TIOCM_RTS ? "on" : "off");
    return 0;
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list rest;
    va_start(rest, request);
    int *argument = va_arg(rest, int *);
    va_end(rest);
    if (is_uart(fd)) {
        int lines = ~dropped_lines[fd] & (TIOCM_DTR | TIOCM_RTS);
        struct termios2 *line = (struct termios2 *) argument;
        switch (request) {
        case TCSETS2:
            if (REAL(ioctl)(fd, request, line))
                return -1;
            return report_line(fd, rate(line->c_cflag & CBAUD), line->c_cflag, line->c_iflag);
        case TCGETS2:
            if (REAL(ioctl)(fd, request, line))
                return -1;
            line->c_cflag |= parity[fd];
            return 0;
        case TIOCSBRK: return report(fd, "break", "on");
        case TIOCCBRK: return report(fd, "break", "off");
        case TIOCMGET: *argument = lines | TIOCM_CTS | TIOCM_DSR | TIOCM_CAR; return 0;
        case TIOCMSET: return drive(fd, *argument);
        case TIOCMBIS: return drive(fd, lines | *argument);
        case TIOCMBIC: return drive(fd, lines & ~*argument);
        }
    }
    return REAL(ioctl)(fd, request, argument);
}

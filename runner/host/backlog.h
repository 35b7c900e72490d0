/* Counts the bytes that the kernel still holds for a descriptor. 0 if it cannot tell. */
#pragma once

/* Written to a pipe, and not yet read. Either end will do. */
int backlog_of_pipe(int fd);
/* Written to a terminal or a socket, and not yet sent. */
int backlog_of_tty(int fd);
int backlog_of_socket(int fd);
/* Written to a socket, and not yet confirmed by its peer. */
int backlog_unconfirmed(int fd);
/* Waiting to be read at this end of a pseudo-terminal. */
int backlog_of_pty(int fd);

"""A screen of a test's own, for real windows: Xvfb, worked by xdotool."""

import ctypes
import os
import pathlib
import re
import struct
import subprocess

from support.program import environment
from support.terminal import state_of


class Picture:
    """Rows of pixels, each of four bytes: blue, green, red and one unused."""

    def __init__(self, rows):
        self.rows = rows
        self.width, self.height = len(rows[0]) // 4, len(rows)

    def blue(self):
        """The places of the pixels in the first series' colour, #0072b2."""
        return {(found.start() // 4, y) for y, row in enumerate(self.rows)
                for found in re.finditer(b"\xb2\x72\x00", row)}

    def has_colour(self, left, top, right, bottom):
        """Whether a part, given in shares of the sides, has some blue."""
        return any(left <= x / self.width < right and top <= y / self.height < bottom
                   for x, y in self.blue())


class Display:
    def __init__(self, folder):
        self.frame = folder / "Xvfb_screen0"
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "1500x1100x24", "-fbdir", folder,
             "-nolisten", "tcp", "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        with self.server.stdout as told:
            self.name = f":{int(told.readline())}"

    def close(self):
        self.server.terminate()
        self.server.wait()

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=environment(DISPLAY=self.name),
                              capture_output=True, text=True).stdout

    def windows(self, title):
        return self.xdotool("search", "--onlyvisible", "--name", title).split()

    def press_close_button(self, window):
        """Sends what a window manager would, which xdotool cannot."""
        xlib = ctypes.CDLL("libX11.so.6")
        xlib.XOpenDisplay.restype = ctypes.c_void_p
        connection = ctypes.c_void_p(xlib.XOpenDisplay(self.name.encode()))
        kind, request = (xlib.XInternAtom(connection, name, 0)
                         for name in (b"WM_PROTOCOLS", b"WM_DELETE_WINDOW"))
        client_message = struct.pack("iLiPLLil", 33, 0, 1, 0, int(window), kind, 32, request)
        xlib.XSendEvent(connection, ctypes.c_ulong(int(window)), 0, ctypes.c_long(0),
                        ctypes.create_string_buffer(client_message, 192))
        xlib.XCloseDisplay(connection)

    def picture(self, window):
        """None if the window has gone. The frame is in the format of xwd(1)."""
        told = re.findall(r"(?m)^(?:X|Y|WIDTH|HEIGHT)=(\d+)",
                          self.xdotool("getwindowgeometry", "--shell", window))
        if len(told) != 4:
            return None
        left, top, width, height = map(int, told)
        frame = self.frame.read_bytes()
        head = struct.unpack_from(">20I", frame)
        start, stride = head[0] + 12 * head[19], head[12]
        corners = (start + stride * row + 4 * left for row in range(top, top + height))
        return Picture([frame[corner:corner + 4 * width] for corner in corners])

    def programs(self):
        """gnuplot's programs that run on this display: names by process."""
        names = {}
        for process in pathlib.Path("/proc").glob("[0-9]*"):
            try:
                name = (process / "comm").read_text().strip()
                if name.startswith("gnuplot") and os.fsencode(f"DISPLAY={self.name}") in (
                        process / "environ").read_bytes().split(b"\0"):
                    names[process.name] = name
            except OSError:  # it has ended, or is another user's
                continue
        return names

    def is_busy(self):
        return any(state_of(pid) != "S" for pid in [*self.programs(), self.server.pid])

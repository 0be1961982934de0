"""`gsviz class`: the app for everyone on this network."""

import ipaddress
import os
import socket
from argparse import ArgumentParser, Namespace

import psutil
import segno

from gsviz.cli.app import launch
from gsviz.core.errors import InputError, quoted

# Interfaces of containers, virtual machines and tunnels, which no phone in the room can reach.
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "tun", "utun", "wg", "tailscale")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--address", help="serve on this one of the computer's addresses alone")
    parser.add_argument("--port", type=int, default=8501)


def own_addresses() -> list[str]:
    """From the computer's own interfaces, the likeliest first. Nothing is sent to find them."""
    states = psutil.net_if_stats()
    found = [
        (name.lower().startswith(_VIRTUAL), not address.is_private, str(address))
        for name, entries in psutil.net_if_addrs().items()
        for address in (
            ipaddress.ip_address(e.address) for e in entries if e.family == socket.AF_INET
        )
        if name in states
        and states[name].isup
        and not (address.is_loopback or address.is_link_local)
    ]
    return [address for _, _, address in sorted(found)]


def run(options: Namespace) -> None:
    addresses = own_addresses()
    if options.address and options.address not in (*addresses, "127.0.0.1"):
        raise InputError(
            f"{quoted(options.address)} is none of this computer's addresses: "
            f"{', '.join(addresses)}"
        )
    if not options.address and not addresses:
        raise InputError("this computer is on no network; join the room's, or use gsviz app")
    if not 0 < options.port < 2**16:
        raise InputError(f"the port {options.port} is not from 1 to 65535")
    address = options.address or addresses[0]
    url = os.environ["GSVIZ_CLASS_URL"] = f"http://{address}:{options.port}"
    segno.make(url, micro=False).terminal(compact=True)
    print(
        f"Students open {url}\nAnyone on this network can open the app. Ctrl+C ends it.", flush=True
    )
    if not options.address and addresses[1:]:
        print(
            f"If the room cannot reach it, try --address with one of: {', '.join(addresses[1:])}",
            flush=True,
        )
    settings = {
        "server.address": options.address or "0.0.0.0",
        "server.port": options.port,
        "server.headless": True,
        "browser.serverAddress": address,
    }
    launch([f"--{name}={value}" for name, value in settings.items()])

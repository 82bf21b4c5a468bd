"""Serves Python.cs: a line of JSON asks for a call of python3, and a line of JSON answers it.

Each call runs in a fork of its own. This process opens no data, so no call meets a setting or a cached file of another.
"""
import gc
import json
import os
import runpy
import sys
import tempfile

# Imported for the forks.
import ezdxf.bbox
import ezdxf.disassemble
import ezdxf.recover
import numpy.random
from osgeo import gdal, gdal_array, ogr, osr


def text_of(stream):
    stream.seek(0)
    return stream.read().decode(errors="replace")


def serve():
    """Returns the arguments of a call, in the fork that is to run it."""
    for line in open(os.dup(0), "rb"):
        call = json.loads(line)
        with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
            os.pwrite(given.fileno(), call["input"].encode(), 0)
            fork = os.fork()
            if fork == 0:
                for number, stream in enumerate((given, output, errors)):
                    os.dup2(stream.fileno(), number)
                return call["arguments"]
            code = os.waitstatus_to_exitcode(os.waitpid(fork, 0)[1])
            print(json.dumps({"ExitCode": code, "Output": text_of(output), "Errors": text_of(errors)}), flush=True)
    sys.exit()


def run(first, *rest):
    if first == "-m":
        sys.argv = list(rest)
        runpy.run_module(rest[0], run_name="__main__", alter_sys=True)
    elif first == "-c":
        sys.argv = [first, *rest[1:]]
        exec(rest[0], {"__name__": "__main__"})
    else:
        sys.argv = [first, *rest]
        runpy.run_path(first, run_name="__main__")


# The collector would write to every imported object, and so make each fork copy all memory.
gc.freeze()
arguments = serve()
try:
    run(*arguments)
except SystemExit as end:
    if end.code:
        raise

# Collecting closes the data sets that the call left open. Python's own ending would also unload all modules, which takes longer than most calls.
gc.collect()
sys.stdout.flush()
sys.stderr.flush()
os._exit(0)

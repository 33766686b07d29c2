"""Encodes sets of texts with sentence-transformers on the processor, for bench/encoding.

Usage: encode.py MODEL THREADS BATCH. It reads a JSON list of lists of texts, and writes the vectors and times of each.
"""

import json
import sys
import time

import torch
from sentence_transformers import SentenceTransformer


def measure(model: SentenceTransformer, texts: list[str], batch: int) -> dict[str, object]:
    wall, processor = time.perf_counter(), time.process_time()
    vectors = model.encode(texts, batch_size=batch, normalize_embeddings=True, show_progress_bar=False)
    return {"wall": time.perf_counter() - wall, "processor": time.process_time() - processor, "vectors": vectors.tolist()}


def main() -> None:
    name, threads, batch = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    torch.set_num_threads(threads)
    model = SentenceTransformer(name, device="cpu")
    model.encode(["warm up"])
    json.dump([measure(model, texts, batch) for texts in json.load(sys.stdin)], sys.stdout)


if __name__ == "__main__":
    main()

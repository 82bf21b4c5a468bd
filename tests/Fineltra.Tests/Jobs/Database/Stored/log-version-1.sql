-- A log of version 1, as pg_dump wrote it after one run. Never change it: every later fineltra must read it.
CREATE TABLE s.fineltra_log (
    run integer NOT NULL,
    version integer NOT NULL,
    "time" timestamp with time zone NOT NULL,
    run_by text NOT NULL,
    log_oid bigint NOT NULL,
    columns json NOT NULL,
    receipt json NOT NULL
);

COMMENT ON TABLE s.fineltra_log IS 'The receipts of fineltra. They guard this schema against being moved twice.';

INSERT INTO s.fineltra_log VALUES (1, 1, '2026-12-21 08:29:03.129881+00', 'surveyor', 17804, '[{"table" : "t", "column" : "geom", "oid" : 17789, "number" : 2}]', '{
  "kind": "fineltra-receipt",
  "version": 1,
  "program": "0.1.0",
  "time": "2026-12-21T08:29:03Z",
  "options": {
    "inverse": false,
    "year": null,
    "outside": null,
    "before": null,
    "decimals": null,
    "format": null,
    "columns": [],
    "renameModel": [],
    "leave": [],
    "again": false
  },
  "coordinates": 1,
  "steps": [
    {
      "mesh": {
        "name": "shift.dat",
        "bytes": 248,
        "sha256": "1bfb87224128cddb8d2aecb077ae94d01d4a1a4b5bf6c6a3b1cfca38f4cc5a56"
      },
      "fingerprint": "9d5eed65b8dc83e05c7144b939861ac0469480ba5261e7007f567ffe11af1586",
      "inverse": false,
      "triangles": 2,
      "fromFrame": "LV03",
      "toFrame": "LV03",
      "borderAtRest": false,
      "inside": 1,
      "outside": 0,
      "largestShift": 2.236068,
      "meanShift": 2.236068,
      "onControlSources": 0,
      "onControlTargets": 0
    }
  ],
  "files": [
    {
      "name": "postgresql://surveyor@127.0.0.1:44285/gis7",
      "treatment": "moved",
      "format": "postgis",
      "coordinates": 1,
      "input": null,
      "output": null,
      "columns": []
    }
  ],
  "database": {
    "schema": "s",
    "backupSchema": null,
    "columns": [
      "t.geom"
    ]
  },
  "left": [],
  "diagnostics": []
}
');

ALTER TABLE ONLY s.fineltra_log
    ADD CONSTRAINT fineltra_log_pkey PRIMARY KEY (run);

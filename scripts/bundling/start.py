"""What `Recrew` and `recrew-cli` run."""

from recrew.main import main

raise SystemExit(main())

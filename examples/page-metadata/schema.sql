CREATE TABLE products (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  photo TEXT NOT NULL,
  price REAL NOT NULL,
  updated TEXT NOT NULL
);

INSERT INTO products VALUES
  (1, 'Blue mug', '/photos/blue-mug.jpg', 12.5, '2026-03-01'),
  (2, 'Iron teapot', '/photos/iron-teapot.jpg', 48, '2026-04-15');

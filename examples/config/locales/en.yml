en:
  plants:
    show:
      borrow: Borrow a packet

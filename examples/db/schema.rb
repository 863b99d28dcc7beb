# frozen_string_literal: true

ActiveRecord::Schema.define do
  create_table "plants" do |t|
    t.string "name"
    t.integer "sowing_depth"
  end
end

# frozen_string_literal: true

class Plant < ActiveRecord::Base
end

# frozen_string_literal: true

# The pages of the nursery.
class PlantsController < ActionController::Base
  def index
    @plants = Plant.order(:name)
  end

  def show
    @plant = Plant.find(params[:id])
  end
end
